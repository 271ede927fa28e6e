#pragma once

#include <map>
#include <vector>

#include "certmdp/commands/conform/program/answer.hpp"
#include "certmdp/formats/files/input_file.hpp"

namespace certmdp {

/// Replies that were made offline: one on each line, in any order.
class SavedAnswers final : public Implementation {
 public:
  /// Refuses a line that is no reply, an id that comes twice, and an id that is not among the requests.
  SavedAnswers(const InputFile& file, const std::vector<Request>& requests);

  Answer ask(const Request& request) override;
  [[nodiscard]] bool takes_new_cases() const override { return false; }

 private:
  std::map<std::string, std::optional<Reply>> replies_;
};

}  // namespace certmdp
