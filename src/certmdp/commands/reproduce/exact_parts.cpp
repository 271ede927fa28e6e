#include "certmdp/commands/reproduce/exact_parts.hpp"

namespace certmdp {

std::vector<Part> exact_parts() {
  return {{"regions", "Robust regions in market making (§3.3 and Appendix C)", reproduce_regions},
          {"discrete-time", "Discrete-time degeneracy (Example 3.7)", reproduce_discrete_time},
          {"certificates", "How tight the certificates are (Appendix E)", reproduce_certificates},
          {"cost-parts", "What the perturbation cost is made of (Appendix E)", reproduce_cost_parts},
          {"action-counts", "From 25 to 10,000 actions (Appendix E)", reproduce_action_counts},
          {"queueing-rules", "The cμ and MaxPressure rules (Appendices D and F)", reproduce_queueing},
          {"criss-cross", "The criss-cross network of Dai and Gluzman", reproduce_criss_cross}};
}

}  // namespace certmdp
