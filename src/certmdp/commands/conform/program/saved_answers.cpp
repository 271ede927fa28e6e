#include "certmdp/commands/conform/program/saved_answers.hpp"

#include "certmdp/commands/conform/program/listed_lines.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {

SavedAnswers::SavedAnswers(const InputFile& file, const std::vector<Request>& requests) {
  for (const Request& request : requests) {
    replies_[request.id];
  }
  const auto add = [&](std::string_view line) {
    if (!line.starts_with('{') || !line.ends_with('}')) {
      refuse(R"("{}" is not a reply; each line must be one whole object, {{"id": …, "quantities": {{…}}}})",
             excerpt(line));
    }
    Reply reply = parse_reply(line);
    const auto found = replies_.find(reply.id);
    if (found == replies_.end()) {
      refuse("this run has no case \"{}\"; give conform the --tier, --seed, --cases and --case that vectors had",
             excerpt(reply.id));
    }
    if (found->second) {
      refuse("\"{}\" is answered twice", excerpt(reply.id));
    }
    found->second = std::move(reply);
  };
  for_each_listed_line(file, add);
}

Answer SavedAnswers::ask(const Request& request) {
  const std::optional<Reply>& reply = replies_.at(request.id);
  return reply ? Answer{reply, {}, {}, {}} : Answer{{}, Status::missing, "the file has no reply to it", {}};
}

}  // namespace certmdp
