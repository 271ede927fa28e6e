#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "certmdp/commands/falsify/search.hpp"

namespace certmdp::conjecture {

/// The work on one kind of case, which is the unit that threads share out. A phase may stop once `is_needed` is false.
class SearchTask {
 public:
  SearchTask() = default;
  SearchTask(const SearchTask&) = delete;
  SearchTask& operator=(const SearchTask&) = delete;
  virtual ~SearchTask() = default;

  virtual void sample(Trials& trials, const std::function<bool()>& is_needed) = 0;
  virtual void refine(Trials& trials, const std::function<bool()>& is_needed) = 0;
};

/// One for each graph of a pattern, and one for each kind of random case. They refer to both arguments.
std::vector<std::unique_ptr<SearchTask>> search_tasks(const Conjecture& conjecture, const SearchSettings& settings);

}  // namespace certmdp::conjecture
