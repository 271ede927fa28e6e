#pragma once

#include "certmdp/commands/train/train_result.hpp"
#include "certmdp/render/document.hpp"

namespace certmdp {

Document train_report(const TrainResult& result);

}  // namespace certmdp
