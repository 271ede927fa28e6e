#include "certmdp/commands/shared/exhibits.hpp"

#include <array>

namespace certmdp {
namespace {

constexpr std::string_view kHeavyTraffic = "optimal-heavy-traffic,trained-heavy-traffic";
constexpr std::string_view kMarketMaking = "optimal-market-making,trained-market-making";
constexpr std::string_view kQueueing = "optimal-queueing,trained-queueing";
constexpr std::string_view kOnlySettings = "It only lists settings, which the parts take as their input.";
constexpr std::string_view kNoSoftLearners =
    "Its Soft-PG and Soft-AC results are left out: the appendix does not say how they were trained.";
constexpr std::string_view kNoSeconds = "Its times in seconds are left out; cost is counted in decisions instead.";

constexpr auto kExhibits = std::to_array<Exhibit>({
    {"Figure 1", "§3.3", "the robust sets of the market maker", "regions"},
    {"Figure 2", "§4", "where entropy gains, in the queue", kHeavyTraffic},
    {"Figure 3", "§4", "the gain against τ, in the queue", kHeavyTraffic, "Its left panel is given as a table."},
    {"Figure 4", "Appendix C", "the sets under a uniform policy", "regions"},
    {"Figure 5", "Appendix C", "the sets from a uniform start", "regions"},
    {"Table 1", "Appendix D", "the market maker's parameters", "", kOnlySettings},
    {"Table 2", "Appendix D", "the queue's parameters", "", kOnlySettings},
    {"Table 3", "Appendix D", "worst cases in market making", "optimal-market-making,trained-market-making,tables"},
    {"Figure 6", "Appendix D", "where entropy gains, in market making", kMarketMaking},
    {"Figure 7", "Appendix D", "the gain against τ, in market making", kMarketMaking},
    {"Table 4", "Appendix D", "worst cases in queueing", "queueing-rules,optimal-queueing,trained-queueing,tables"},
    {"Figure 8", "Appendix D", "where entropy gains, in queueing", kQueueing},
    {"Figure 9", "Appendix D", "the gain against τ, in queueing", "optimal-queueing,trained-queueing,tables"},
    {"Figure 10", "Appendix E", "the certificate G against performance", "certificates,tables", kNoSoftLearners},
    {"Table 5", "Appendix E", "cells within each threshold of G", "certificates"},
    {"Figure 11", "Appendix E", "the certified region against τ", "certificates"},
    {"Figure 12", "Appendix E", "the two parts of the cost", "cost-parts"},
    {"Table 6", "Appendix E", "the worst certified cell", "certificates,tables", kNoSoftLearners},
    {"Figure 13", "Appendix E", "cross-sections of G", "certificates"},
    {"Figure 14", "Appendix E", "the reward set against performance", "certificates,tables"},
    {"Figure 15", "Appendix E", "the reward set against τ", "certificates,tables"},
    {"Table 7", "Appendix E", "the sizes of four certificates", "certificates,tables"},
    {"Figure 16", "Appendix E", "the global set against performance", "certificates"},
    {"Figure 17", "Appendix E", "three certificates against τ", "certificates"},
    {"Figure 18", "Appendix E", "where G and the global set hold", "certificates"},
    {"Figure 19", "Appendix E", "G against its weighted form", "certificates"},
    {"Figure 20", "Appendix E", "region sizes as bars", "certificates", "Its bars are given as a table."},
    {"Figure 21", "Appendix E", "three ways to aggregate the entropy rate", "cost-parts"},
    {"Figure 22", "Appendix E", "the soft maximum over the policy's mean", "cost-parts"},
    {"Figure 23", "Appendix E", "the region against the number of actions", "action-counts",
     "Its second curve, with a fixed shift, is left out: the shift is the same at every size."},
    {"Figure 24", "Appendix E", "the same at three values of τ", "action-counts"},
    {"Figure 25", "Appendix E", "the reward shift against the number of actions", "action-counts",
     "Its curve is given as a table."},
    {"Table 8", "Appendix F", "events against time grids, in market making", "time-grid-market-making,tables"},
    {"Table 9", "Appendix F", "the cost of finer grids", "time-grid-market-making,tables", kNoSeconds},
    {"Figure 26", "Appendix F", "reward and time against the step", "time-grid-market-making",
     "It is given as a table, with cost in decisions and not in seconds."},
    {"Figure 27", "Appendix F", "reward against the cost of training", "time-grid-market-making", kNoSeconds},
    {"Table 10", "Appendix F", "events against time grids, in queueing", "queueing-rules,time-grid-queueing,tables"},
});

}  // namespace

std::span<const Exhibit> paper_exhibits() { return kExhibits; }

}  // namespace certmdp
