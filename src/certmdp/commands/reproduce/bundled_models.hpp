#pragma once

#include <string>

#include "certmdp/formats/load/load.hpp"

namespace certmdp {

/// A family of examples/, such as "queueing.toml". The build puts their texts into the program.
InputFile bundled_file(const std::string& name);

inline LoadedCase bundled_model(const std::string& name, const LoadOptions& options = {}) {
  return load_case(bundled_file(name), options);
}

}  // namespace certmdp
