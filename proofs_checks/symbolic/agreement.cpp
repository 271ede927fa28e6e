#include "proofs_checks/symbolic/agreement.hpp"

#include <sstream>

#include "certmdp/generate/case_families.hpp"

namespace certmdp {
namespace {

constexpr Precision kAgreementPrecision{256};

Ball enclosed(const Symbolic& formula, const FormulaMap<Ball>& values) {
  if (GiNaC::is_a<GiNaC::symbol>(formula)) {
    return values.at(formula);
  }
  if (GiNaC::is_a<GiNaC::numeric>(formula)) {
    std::ostringstream text;
    text << formula;
    return {parse_rational(text.str()), kAgreementPrecision};
  }
  Ball result = enclosed(formula.op(0), values).at(kAgreementPrecision);
  if (GiNaC::is_a<GiNaC::function>(formula)) {
    return GiNaC::is_the_function<GiNaC::exp_SERIAL>(formula) ? exp(result) : log(result);
  }
  if (GiNaC::is_a<GiNaC::power>(formula)) {
    return pow(result, enclosed(formula.op(1), values));
  }
  for (const std::size_t index : indices(1, formula.nops())) {
    const Ball part = enclosed(formula.op(index), values);
    result = GiNaC::is_a<GiNaC::add>(formula) ? result + part : result * part;
  }
  return result;
}

bool agree(const Ball& left, const Ball& right) {
  constexpr long kAgreeingBits = 100;
  return overlaps(left, right) && (left - right).magnitude() < -kAgreeingBits;
}

FormulaMap<Ball> values_meeting_premises(const Setting& setting, const Evaluation& evaluation) {
  FormulaMap<Ball> values;
  for (const Setting::Symbol& symbol : setting.symbols()) {
    const Ball value = symbol.reading ? symbol.reading(evaluation) : enclosed(symbol.definition, values);
    const Sign sign = setting.premises().signs.at(symbol.formula);
    if (sign != Sign::any && !(sign == Sign::positive ? value.is_positive() : value.is_nonnegative())) {
      throw Rejected("a symbol does not have its sign on a numeric case");
    }
    values.emplace(symbol.formula, value);
  }
  for (const Symbolic& hypothesis : setting.premises().hypotheses) {
    if (!agree(enclosed(hypothesis, values), 0)) {
      throw Rejected("a hypothesis is false on a numeric case");
    }
  }
  return values;
}

}  // namespace

Draft general_case(ProofSize size, const Claim& claim, Draws& draws) {
  Draft draft = dense_draft(size.states, size.actions, draws);
  if ((claim.needs & needs::kUniformReference) == 0) {
    draft.for_each_choice(
        [&](std::size_t, std::size_t, Draft::Choice& choice) { choice.reference = draws.between(1, 9); });
  }
  return draft;
}

void check_premises(const Setting& setting, const Case& problem) {
  values_meeting_premises(setting, Evaluation(problem, kAgreementPrecision));
}

void check_agreement(const Setting& setting, const std::vector<Argument>& arguments, const Claim& claim,
                     const Case& problem) {
  if (arguments.empty()) {
    throw Rejected("there is no goal");
  }
  const Evaluation evaluation(problem, kAgreementPrecision);
  const FormulaMap<Ball> values = values_meeting_premises(setting, evaluation);
  Conditions conditions;
  claim.state(evaluation, conditions);
  std::vector<Condition> leading = conditions.list();
  std::erase_if(leading, [&](const Condition& each) { return each.text != conditions.list().front().text; });
  for (const std::size_t index : indices(arguments.size())) {
    const Goal& goal = arguments[index].goal;
    if (index >= leading.size() || !agree(enclosed(goal.left, values), leading[index].left) ||
        !agree(enclosed(goal.right, values), leading[index].right)) {
      throw Rejected("the symbolic statement and the numeric claim differ on a case");
    }
  }
}

}  // namespace certmdp
