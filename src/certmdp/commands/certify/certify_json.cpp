#include "certmdp/commands/certify/certify_consistency.hpp"
#include "certmdp/commands/certify/certify_result.hpp"

namespace certmdp {

static std::string_view threshold_word(Verdict verdict) {
  if (verdict == Verdict::undecided) {
    return "undecided";
  }
  return verdict == Verdict::holds ? "holds" : "fails";
}

static std::string_view effect_word(EntropyEffect effect) {
  if (effect == EntropyEffect::undecided) {
    return "undecided";
  }
  return effect == EntropyEffect::helps ? "helps" : "does_not_help";
}

static void map_json(const JsonSlot& json, Verdict& verdict) {
  json.word(verdict, {Verdict::holds, Verdict::fails, Verdict::undecided}, threshold_word);
}

static void map_json(const JsonSlot& json, EntropyEffect& effect) {
  json.word(effect, {EntropyEffect::helps, EntropyEffect::does_not_help, EntropyEffect::undecided}, effect_word);
}

static void map_json(const JsonSlot& json, BoxCertificate& set) {
  json.field("least_epsilon", set.least_epsilon);
  json.field("guaranteed_value", set.guaranteed_value);
  json.field("paper_bound", set.paper_bound);
  json.field("useless", set.is_useless);
}

static void map_json(const JsonSlot& json, PolicyCertificate& policy) {
  json.field("tau", policy.tau);
  json.field("value", policy.value);
  json.field("worst_value", policy.worst_value);
  json.field("worst_at", policy.worst_at);
  json.field("meets_gap", policy.meets_gap);
  json.field("at_least", policy.at_least);
  json.field("pieces", policy.pieces);
  json.field("replay", policy.replay);
  json.field("sets", policy.sets);
}

static void map_json(const JsonSlot& json, ValueSketch& sketch) {
  json.field("tau", sketch.tau);
  json.field("profiles", sketch.profiles);
  json.field("map_side", sketch.map_side);
  json.field("map", sketch.map);
  if (sketch.map_side == 1 || sketch.map_side > sketch.map.size() ||
      sketch.map.size() != sketch.map_side * sketch.map_side) {
    json.member("map").reject("a square grid of values is needed here");
  }
}

static std::string_view source_word(PolicyOutline::Source source) {
  switch (source) {
    case PolicyOutline::Source::optimal: return "optimal";
    case PolicyOutline::Source::uniform: return "uniform";
    case PolicyOutline::Source::family: return "family";
    case PolicyOutline::Source::file: break;
  }
  return "file";
}

static void map_json(const JsonSlot& json, PolicyOutline& policy) {
  using enum PolicyOutline::Source;
  json.member("source").word(policy.source, {optimal, uniform, family, file}, source_word);
  json.field("name", policy.name);
  json.field("choices", policy.choices);
}

static void map_json(const JsonSlot& json, CertificateRecord& record) {
  json.field("tau", record.tau);
  json.field("at_least", record.at_least);
  json.field("set", record.set);
  json.field("perturb", record.perturb);
  json.field("sha256", record.sha256);
}

static void map_json(const JsonSlot& json, CertifyResult::Range& range) {
  json.field("from", range.from);
  json.field("to", range.to);
  json.field("baseline", range.baseline);
}

void map_json(const JsonSlot& json, CertifyResult& result) {
  map_json(json, result.head);
  json.newer_field("flags", result.flags);
  json.newer_field("description", result.description);
  json.newer_field("start", result.start);
  json.newer_field("start_count", result.start_count);
  json.field("ranges", result.ranges);
  json.field("perturbed", result.perturbed);
  json.newer_field("frozen", result.frozen);
  json.field("held", result.held);
  json.field("gap", result.gap);
  json.field("at_least", result.threshold);
  json.field("policy_follows_tau", result.policy_follows_tau);
  json.field("validity_open_near", result.validity_open_near);
  json.field("cut_short", result.was_cut_short);
  json.newer_field("interrupted", result.was_interrupted);
  json.field("policies", result.policies);
  json.field("best_tau", result.best_tau);
  json.field("entropy", result.entropy);
  json.field("best_possible", result.best_possible);
  json.field("sketch", result.sketch);
  json.newer_field("policy", result.policy);
  json.newer_field("certificate", result.certificate);
  if (result.policies.empty()) {
    json.member("policies").reject("a policy is needed here");
  }
  if (result.sketch && result.sketch->map_side > 0 && result.ranges.size() != 2) {
    json.member("ranges").reject("a map needs two ranges");
  }
  if (json.is_read()) {
    require_consistent(json, result);
  }
}

}  // namespace certmdp
