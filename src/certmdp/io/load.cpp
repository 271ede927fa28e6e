#include "certmdp/io/load.hpp"

#include "certmdp/io/case_reader.hpp"
#include "certmdp/io/input_file.hpp"
#include "certmdp/io/overrides.hpp"
#include "certmdp/support/errors.hpp"

namespace certmdp {

LoadedCase load_case(const std::string& path, const LoadOptions& options) {
  const InputFile file = read_input(path);
  LoadedCase loaded{{}, {{file.name, sha256(file.bytes)}}, {}, options.to_arguments(), {}};
  CaseParts parts = at_place(file.name, [&] {
    const JsonNode root = parse_json_text(decoded_text(file.bytes));
    return read_case(JsonView(root));
  });
  override_settings(options, parts.rest);
  override_distributions(options, parts, loaded.sources);
  loaded.problem = parts.finish();
  loaded.notices = parts.notices;
  shift_rewards(options, loaded);
  return loaded;
}

}  // namespace certmdp
