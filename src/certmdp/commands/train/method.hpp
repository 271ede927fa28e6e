#pragma once

namespace certmdp {

enum class Method { policy_gradient, actor_critic };

}  // namespace certmdp
