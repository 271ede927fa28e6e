#include <certmdp/certmdp.hpp>
#include <iostream>

int main(int count, char** words) {
  const auto problem = certmdp::Problem::load(count > 1 ? words[1] : "model.json", {{"tau", "0.1"}});
  const auto policy = problem.table("optimal_policy");
  std::cout << problem.states().back() << ' ' << problem.scalar("perturbed_value", 30).lo.substr(0, 3) << ' '
            << (problem.is_in("local") == certmdp::Inside::yes) << ' ' << policy.size() << ' '
            << policy.back().has_value() << ' ' << (problem.check().find("\"local-bound\"") != std::string::npos)
            << '\n';
  try {
    certmdp::Problem::parse("{}");
  } catch (const certmdp::InputError& error) {
    std::cout << error.what() << '\n';
  }
}
