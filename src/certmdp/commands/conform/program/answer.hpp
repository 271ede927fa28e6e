#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "certmdp/commands/conform/cases/request.hpp"
#include "certmdp/commands/conform/program/reply.hpp"

namespace certmdp {

/// What became of a case. From `wrong` on, it failed.
enum class Status {
  passed,
  /// The reply had nothing that could be compared.
  empty,
  /// An error reply to a case whose rewards are not all positive, which the paper's bounds do not cover.
  declined,
  wrong,
  wrong_shape,
  error,
  crashed,
  timeout,
  flooded,
  stray_output,
  malformed,
  wrong_id,
  missing,
  not_run,
};

std::string_view status_name(Status status);

/// What came back for one request. Stray output is the only fault that can come with a reply.
struct Answer {
  std::optional<Reply> reply;
  std::optional<Status> fault;
  std::string message;
  /// The end of what the program wrote to standard error meanwhile.
  std::string errors;
};

/// A running program, or a file of its replies.
class Implementation {
 public:
  virtual ~Implementation() = default;

  virtual Answer ask(const Request& request) = 0;
  /// Whether it can answer a case that is not in the suite, as shrinking needs.
  [[nodiscard]] virtual bool takes_new_cases() const = 0;
  /// The next case goes to a program that has seen no other.
  virtual void restart() {}
};

}  // namespace certmdp
