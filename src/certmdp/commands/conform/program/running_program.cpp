#include "certmdp/commands/conform/program/running_program.hpp"

#include "certmdp/commands/conform/cases/request_json.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr double kGraceSeconds = 1;

ChildProcess::Deadline seconds_from_now(double seconds) {
  return std::chrono::steady_clock::now() +
         std::chrono::duration_cast<std::chrono::steady_clock::duration>(std::chrono::duration<double>(seconds));
}

Answer faulty(Status fault, std::string message) { return {{}, fault, std::move(message), {}}; }

Answer answer_from(std::string_view line, const std::string& id) {
  try {
    Reply reply = parse_reply(line);
    if (reply.id != id) {
      return faulty(Status::wrong_id, fmt::format(R"(the reply has the id "{}", and the request had "{}")",
                                                  excerpt(reply.id), excerpt(id)));
    }
    return {std::move(reply), {}, {}, {}};
  } catch (const InputError& error) {
    return faulty(Status::malformed, fmt::format("the line \"{}\" is not a reply: {}", excerpt(line), error.what()));
  }
}

}  // namespace

RunningProgram::RunningProgram(std::vector<std::string> command, double timeout_seconds)
    : command_(std::move(command)),
      timeout_seconds_(timeout_seconds),
      child_(std::make_unique<ChildProcess>(command_)) {}

RunningProgram::~RunningProgram() {
  if (child_) {
    child_->close_input();
    child_->wait(seconds_from_now(2 * kGraceSeconds));
  }
}

Answer RunningProgram::ask(const Request& request) {
  if (!child_) {
    child_ = std::make_unique<ChildProcess>(command_);
  }
  child_->send(request_line(request));
  Answer answer = listen(request.id);
  answer.errors = child_->take_errors();
  if (!answer.reply) {
    child_.reset();
  }
  return answer;
}

Answer RunningProgram::listen(const std::string& id) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  const ChildProcess::Deadline deadline = seconds_from_now(timeout_seconds_);
  std::optional<Answer> answer;
  std::string stray;
  for (std::size_t bytes = 0; !answer;) {
    const std::optional<std::string> line = child_->read_line(deadline, kLongestReply);
    bytes += line ? line->size() + 1 : child_->unread().size();
    if (bytes > kLongestReply) {
      return faulty(Status::flooded,
                    fmt::format("it wrote more than {} bytes to standard output for one case", kLongestReply));
    }
    if (!line) {
      answer = explain_silence();
      continue;
    }
    const std::string_view text =
        trimmed(std::string_view(*line).substr(line->starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0));
    const std::size_t start = text.starts_with('{') ? 0 : text.find("{\"");
    if (stray.empty()) {
      stray = excerpt(text.substr(0, start));
    }
    if (start == 0) {
      answer = answer_from(text, id);
    } else if (start != std::string_view::npos) {  // A reply may follow a prompt that had no line end.
      Answer found = answer_from(text.substr(start), id);
      answer = found.reply ? std::optional(std::move(found)) : std::nullopt;
    }
  }
  if (!stray.empty()) {
    answer->message = fmt::format("{}standard output had the text \"{}\", which is no reply",
                                  answer->fault ? answer->message + "; before that, " : "", stray);
    answer->fault = answer->fault.value_or(Status::stray_output);
  }
  return *answer;
}

Answer RunningProgram::explain_silence() {
  if (child_->output_ended()) {
    const std::optional<std::string> ending = child_->wait(seconds_from_now(kGraceSeconds));
    return faulty(Status::crashed, "the program " + ending.value_or("closed its standard output") + " without a reply");
  }
  const std::string message = fmt::format("no reply came within {} s", timeout_seconds_);
  if (!child_->unread().empty()) {
    return faulty(Status::timeout,
                  fmt::format("{}; \"{}\" came without a line end", message, excerpt(child_->unread())));
  }
  // A program that does not flush, or that reads all its input first, speaks once the input ends.
  child_->close_input();
  const bool speaks = child_->read_line(seconds_from_now(kGraceSeconds / 2), kLongestReply).has_value();
  return faulty(Status::timeout,
                message + (speaks ? ", but one came once its input was closed: it may not flush" : ""));
}

}  // namespace certmdp
