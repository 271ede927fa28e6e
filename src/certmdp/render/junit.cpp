#include "certmdp/render/junit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "certmdp/render/escape.hpp"

namespace certmdp {

std::string to_junit(const std::string& suite, const std::vector<JunitCase>& cases) {
  using Status = JunitCase::Status;
  constexpr std::array<std::string_view, 4> kTags{"", "failure", "error", "skipped"};
  const auto count = [&](Status status) { return std::ranges::count(cases, status, &JunitCase::status); };
  std::string xml = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
      "<testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\">\n",
      xml_escaped(suite), cases.size(), count(Status::failed), count(Status::error), count(Status::skipped));
  for (const JunitCase& each : cases) {
    xml += fmt::format(R"(<testcase classname="{}" name="{}">)", xml_escaped(each.group), xml_escaped(each.name));
    if (each.status != Status::passed) {
      xml += fmt::format(R"(<{0} message="{1}">{2}</{0}>)", kTags.at(static_cast<std::size_t>(each.status)),
                         xml_escaped(each.message), xml_escaped(each.details));
    }
    xml += "</testcase>\n";
  }
  return xml + "</testsuite>\n</testsuites>\n";
}

}  // namespace certmdp
