#include "certmdp/commands/reproduce/reproduce_result.hpp"
#include "certmdp/render/document_json.hpp"

namespace certmdp {

static void map_json(const JsonSlot& json, Comparison& comparison) {
  json.field("what", comparison.what);
  json.field("paper", comparison.paper);
  json.field("ours", comparison.ours);
  json.member("verdict").word(comparison.agreement,
                              {Agreement::reproduced, Agreement::differs, Agreement::not_determined}, agreement_name);
  json.newer_field("sources", comparison.sources);
  json.newer_field("reason", comparison.reason);
}

void map_json(const JsonSlot& json, FinishedPart& part) {
  json.field("name", part.name);
  json.field("title", part.title);
  json.field("summary", part.outcome.summary);
  json.field("sound", part.outcome.is_sound);
  json.newer_field("audit", part.outcome.is_audit);
  json.field("comparisons", part.outcome.comparisons);
  json.field("body", part.outcome.body);
}

void map_json(const JsonSlot& json, ReproduceResult& result) {
  map_json(json, result.head);
  json.field("seed", result.seed);
  json.field("full", result.full);
  json.field("parts", result.parts);
  if (json.is_read() && result.parts.empty()) {
    json.member("parts").reject("at least one part is needed here");
  }
}

}  // namespace certmdp
