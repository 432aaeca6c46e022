#include "Conversion/Input/ExpressionField.h"

#include <oneapi/tbb/enumerable_thread_specific.h>
#include <vtkCallbackCommand.h>
#include <vtkExprTkFunctionParser.h>
#include <vtkNew.h>

#include <regex>

#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// VTK's parser, with its complaints kept instead of shown.
class Parser {
 public:
  explicit Parser(const std::string& formula) {
    listener_->SetClientData(&complaint_);
    listener_->SetCallback([](vtkObject*, unsigned long, void* complaint, void* text) {
      if (auto& first = *static_cast<std::string*>(complaint); first.empty())
        first = static_cast<const char*>(text);
    });
    parser_->AddObserver(vtkCommand::ErrorEvent, listener_);
    parser_->AddObserver(vtkCommand::WarningEvent, listener_);
    parser_->SetReplaceInvalidValues(1);
    parser_->SetReplacementValue(notANumber);
    for (const char* name : {"x", "y", "z"}) parser_->SetScalarVariableValue(name, 0);
    parser_->SetFunction(formula.c_str());
    if (parser_->IsScalarResult() != 0) return;
    // VTK's message starts with its own source file and object.
    const size_t start = complaint_.find("): ");
    const std::string reason =
        start == std::string::npos
            ? ""
            : complaint_.substr(start + 3, complaint_.find_first_of("\t\n", start) - start - 3);
    refuse("The Expression '", formula, "' is not a formula for one number in x, y and z. ", reason);
  }

  double operator()(const Point<3>& p) {
    for (int axis = 0; axis < 3; ++axis) parser_->SetScalarVariableValue(axis, p[axis]);
    return parser_->GetScalarResult();
  }

 private:
  std::string complaint_;
  vtkNew<vtkCallbackCommand> listener_;
  vtkNew<vtkExprTkFunctionParser> parser_;
};

}  // namespace

template <int Dim>
struct ExpressionField<Dim>::Parsers {
  explicit Parsers(const std::string& formula) : ofThread(formula) {}
  tbb::enumerable_thread_specific<Parser> ofThread;
};

template <int Dim>
ExpressionField<Dim>::ExpressionField(const std::string& formula, const Frame<Dim>& frame, double planeHeight)
    : parsers_(std::make_unique<Parsers>(formula)), frame_(frame), planeHeight_(planeHeight) {
  if (formula.empty()) refuse("Source is Expression, but the Expression is empty.");
  if (formula.size() > 10'000)
    refuse("The Expression has ", formula.size(), " characters; the limit is 10000.");
  // A loop could run for ever, out of reach of an abort.
  if (std::regex_search(formula, std::regex("\\b(while|for|repeat)\\b", std::regex::icase)))
    refuse("The Expression must not contain a loop.");
  const Parser checked(formula);
}

template <int Dim>
ExpressionField<Dim>::~ExpressionField() = default;

template <int Dim>
double ExpressionField<Dim>::valueAt(const Point<Dim>& u) const {
  Point<3> p(0, 0, planeHeight_);
  p.head<Dim>() = frame_.toUser(u);
  return parsers_->ofThread.local()(p);
}

template <int Dim>
Affine<Dim> ExpressionField<Dim>::at(const Point<Dim>& u) const {
  constexpr double step = 0x1p-19;
  Affine<Dim> tangent{Point<Dim>::Zero(), valueAt(u)};
  for (int axis = 0; axis < Dim; ++axis) {
    const Point<Dim> offset = step * Point<Dim>::Unit(axis);
    tangent.gradient[axis] = (valueAt(u + offset) - valueAt(u - offset)) / (2 * step);
  }
  return tangent;
}

template <int Dim>
auto ExpressionField<Dim>::variation(const Corners<Dim>& simplex, const Affine<Dim>& atCentre) const ->
    typename Field<Dim>::Variation {
  return this->estimatedVariation(simplex, atCentre, [&](const Point<Dim>& p) { return valueAt(p); });
}

template class ExpressionField<2>;
template class ExpressionField<3>;

}  // namespace simplex_splines
