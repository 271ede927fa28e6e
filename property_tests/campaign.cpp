#include "property_tests/campaign.hpp"

#include <rapidcheck.h>

#include <cmath>

#include "certmdp/core/claims/finding.hpp"
#include "certmdp/core/numeric/decimal.hpp"
#include "certmdp/formats/case/case_writer.hpp"
#include "certmdp/generate/case_families.hpp"
#include "certmdp/generate/shrink.hpp"
#include "certmdp/support/text.hpp"
#include "property_tests/generators.hpp"

namespace certmdp {
namespace {

constexpr std::size_t kMostDraws = 200;

/// Each bin's label, and the log10 of its upper edge.
constexpr std::array<std::pair<const char*, double>, 9> kSlackBins{{{"0", -HUGE_VAL},
                                                                    {"1e-60", -60},
                                                                    {"1e-30", -30},
                                                                    {"1e-12", -12},
                                                                    {"1e-6", -6},
                                                                    {"1e-3", -3},
                                                                    {"1", 0},
                                                                    {"1000", 3},
                                                                    {"∞", HUGE_VAL}}};

void add_count(Json& count, std::size_t added) { count = (count.is_null() ? 0 : count.get<std::size_t>()) + added; }

/// A slack that cannot be told from zero counts as a tie.
void record_slack(Json& tally, const Ball& slack, std::string_view family) {
  if (slack.is_negative()) {
    return;
  }
  const double log10 = slack.is_positive() ? std::max(log(slack).approximate() / std::log(10.0), -1e300) : -HUGE_VAL;
  for (const auto& [label, edge] : kSlackBins) {
    tally["slack_histogram"][label] = 0;
  }
  tally["slack_histogram"]
       [std::ranges::find_if(kSlackBins, [&](const auto& bin) { return log10 <= bin.second; })->first] = 1;
  if (slack.is_positive()) {
    tally["least_positive_slack"] = {
        {"value", to_text(slack, 3)}, {"log10", std::round(log10 * 1000) / 1000}, {"family", family}};
  }
}

Json tally_of(const Finding& finding, std::string_view family) {
  Json tally = empty_tally();
  if (finding.outcome == Outcome::not_applicable) {
    tally["hypothesis_unmet"] = 1;
    tally["hypothesis_unmet_by_reason"][finding.skipped.value().cause] = 1;
    return tally;
  }
  tally["cases"] = 1;
  tally["undecided"] = finding.outcome == Outcome::undecided ? 1 : 0;
  tally["outcomes"][std::string(to_string(finding.outcome))] = 1;
  tally["cases_by_family"][std::string(family)] = 1;
  if (finding.outcome == Outcome::overlap_only) {
    tally["overlap_digits"] = finding.overlap_digits;
  }
  if (finding.slack && finding.outcome < Outcome::undecided) {
    record_slack(tally, *finding.slack, family);
  }
  return tally;
}

Json shrunk_witness(const rc::Shrinkable<Draft>& failing, const Claim& claim, std::optional<long> cap_bits) {
  // A tie is no failure, so the search need not chase it to the full cap.
  const long search_cap = cap_bits.value_or(1024);
  const auto fails = [&](const Draft& draft) {
    return check_claim(claim, to_case(draft), search_cap).outcome == Outcome::fails;
  };
  const Draft smallest = rc::shrinkable::findLocalMin(failing, fails).first;
  return witness_to_json(smallest, check_claim(claim, to_case(smallest), cap_bits).detail);
}

}  // namespace

Json empty_tally() {
  return {{"cases", 0},
          {"undecided", 0},
          {"hypothesis_unmet", 0},
          {"outcomes", Json::object()},
          {"cases_by_family", Json::object()},
          {"hypothesis_unmet_by_reason", Json::object()},
          {"slack_histogram", Json::object()},
          {"overlap_digits", nullptr},
          {"least_positive_slack", nullptr},
          {"witness", nullptr}};
}

bool has_failed(const Json& tally) { return tally.at("outcomes").contains("fails"); }

void add_tally(Json& total, const Json& later) {
  if (has_failed(total)) {
    return;
  }
  for (const char* key : {"cases", "undecided", "hypothesis_unmet"}) {
    add_count(total[key], later.at(key));
  }
  for (const char* key : {"outcomes", "cases_by_family", "hypothesis_unmet_by_reason", "slack_histogram"}) {
    for (const auto& count : later.at(key).items()) {
      add_count(total[key][count.key()], count.value());
    }
  }
  const auto keep_least = [&](const char* key, const auto& measure) {
    if (!later.at(key).is_null() && (total[key].is_null() || measure(later.at(key)) < measure(total[key]))) {
      total[key] = later.at(key);
    }
  };
  keep_least("overlap_digits", [](const Json& digits) { return digits.get<long>(); });
  keep_least("least_positive_slack", [](const Json& slack) { return slack.at("log10").get<double>(); });
  if (has_failed(later) || total["witness"].is_null()) {
    total["witness"] = later.at("witness");
  }
}

Json witness_to_json(const Draft& draft, const std::string& detail) {
  return {{"states", draft.state_count()},
          {"actions", draft.action_count()},
          {"detail", detail},
          {"case", case_to_json(to_case(draft))}};
}

Json run_campaign(const Claim& claim, std::uint64_t seed, std::size_t first, std::size_t end,
                  std::optional<long> cap_bits, bool use_filter) {
  const std::vector<CaseFamily>& families = case_families();
  Json total = empty_tally();
  for (std::size_t number = first; number < end && !has_failed(total); ++number) {
    for (std::size_t draw = 0; draw < kMostDraws; ++draw) {
      const std::uint64_t stream = mixed_seed(mixed_seed(mixed_seed(seed, stable_hash(claim.text.id)), number), draw);
      const std::size_t family = (draw == 0 ? number : stream) % families.size();
      const int size = static_cast<int>(number / families.size() * 7 % rc::kNominalSize);
      const rc::Shrinkable<Draft> drawn = drafts_of(family)(rc::Random(stream), size);
      const Case problem = to_case(drawn.value());
      const std::optional<Ball> slack = use_filter && claim.screen ? claim.screen(problem) : std::nullopt;
      const Finding finding =
          slack ? Finding{Outcome::by_enclosure, {}, slack, 0} : check_claim(claim, problem, cap_bits);
      Json tally = tally_of(finding, families[family].name);
      if (finding.outcome == Outcome::fails) {
        tally["witness"] = shrunk_witness(drawn, claim, cap_bits);
      } else if (finding.outcome == Outcome::undecided) {
        tally["witness"] = witness_to_json(drawn.value(), "undecided: " + finding.detail);
      }
      add_tally(total, tally);
      if (finding.outcome != Outcome::not_applicable) {
        break;
      }
    }
  }
  return total;
}

}  // namespace certmdp
