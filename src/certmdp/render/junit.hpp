#pragma once

#include <string>
#include <vector>

namespace certmdp {

struct JunitCase {
  enum class Status { passed, failed, error, skipped };

  std::string group;
  std::string name;
  Status status = Status::passed;
  std::string message;
  std::string details;
};

std::string to_junit(const std::string& suite, const std::vector<JunitCase>& cases);

}  // namespace certmdp
