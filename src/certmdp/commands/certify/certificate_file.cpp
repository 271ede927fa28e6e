#include "certmdp/commands/certify/certificate_file.hpp"

#include "certmdp/commands/certify/exact_tables.hpp"
#include "certmdp/formats/case/policy_file.hpp"
#include "certmdp/formats/family/family_loader.hpp"
#include "certmdp/formats/files/compressed_file.hpp"
#include "certmdp/formats/json/json.hpp"

namespace certmdp {
namespace {

Json object_of(const std::vector<Named<std::string>>& members) {
  Json::object_t object;
  for (const auto& [name, value] : members) {
    object.emplace_back(name, value);  // Looking each name up first would take the square of the time.
  }
  return object;
}

Json guess_json(const LinearGuess& guess, const ParameterBox& box, std::size_t states) {
  Json entry{{"values", guess.values.empty() ? std::vector<double>(states) : guess.values},
             {"about", Json::object()},
             {"slopes", Json::object()}};
  for (const auto& [axis, about, slopes] : guess.tilts) {
    entry["about"][box.names[axis]] = to_string(about);
    entry["slopes"][box.names[axis]] = slopes;
  }
  return entry;
}

Json witness_json(const Witness& witness, const ParameterBox& box, std::size_t states) {
  Json tree = Json::array();
  for (const auto& node : witness.tree) {
    if (const auto* halves = std::get_if<Halves>(&node)) {
      tree.push_back({{"halve", box.names[halves->axis]}, {"at", to_string(halves->seam)}});
    } else if (const auto* cut = std::get_if<Cut>(&node)) {
      tree.push_back({{"cut", box.names[cut->axis]}, {"at", to_string(cut->threshold)}});
    } else {
      tree.push_back(std::get<Witness::Leaf>(node));
    }
  }
  Json guesses = Json::array();
  for (const LinearGuess& guess : witness.guesses) {
    guesses.push_back(guess_json(guess, box, states));
  }
  return {{"tree", std::move(tree)}, {"guesses", std::move(guesses)}};
}

std::string exact_policy_text(const FixedPolicy& policy) {
  std::vector<Rational> shares;
  for (const std::size_t state : indices(policy.baseline.layout->state_count())) {
    std::ranges::move(exact_policy(policy, state), std::back_inserter(shares));
  }
  return policy_file_text(*policy.baseline.layout, shares);
}

}  // namespace

const std::map<std::string, std::string>& checker_sources() {
  static const std::map<std::string, std::string> kSources{
#include "bundled_checker.inc"
  };
  return kSources;
}

std::vector<OutputFile> certificate_files(const InputFile& model, const BoxModels& models, const FixedPolicy& policy,
                                          const Witness& witness, CertificateRecord& record) {
  const ParameterBox& box = models.box();
  const std::optional<InputFile> inner = unpacked(model);
  const std::string model_name = models.loaded().family->family.listing ? "model.json" : "model.toml";
  std::vector<OutputFile> files{{model_name, decoded_text(inner ? inner->bytes : model.bytes)},
                                {"policy.json", exact_policy_text(policy)}};
  for (const OutputFile& file : files) {
    record.sha256.push_back({file.path.string(), sha256(file.bytes)});
  }
  record.set = models.loaded().family->assignments.baseline_formulas();
  record.perturb = models.loaded().family->assignments.perturbed_formulas(box.names);
  Json ranges = Json::object();
  for (const std::size_t axis : indices(box.names.size())) {
    const Side& side = box.sides.sides[axis];
    ranges[box.names[axis]] = {{"from", to_string(side.lo)}, {"to", to_string(side.hi)}};
  }
  files.push_back(
      {"certificate.json", to_text({{"format", "certmdp-certificate/1"},
                                    {"model", model_name},
                                    {"at_least", record.at_least},
                                    {"ranges", std::move(ranges)},
                                    {"set", object_of(record.set)},
                                    {"perturb", object_of(record.perturb)},
                                    {"discount_rate", to_string(policy.baseline.discount_rate.value())},
                                    {"initial", object_of(exact_start(policy))},
                                    {"witness", witness_json(witness, box, policy.baseline.layout->state_count())}})});
  for (const auto& [name, text] : checker_sources()) {
    files.push_back({std::filesystem::path("recheck") / name, text});
  }
  return files;
}

}  // namespace certmdp
