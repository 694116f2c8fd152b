use super::{Context, Lint, inputs, relax};
use crate::analysis::patterns::slices;
use crate::analysis::ranges::HALF_MAX;
use crate::analysis::{Feeds, names};
use crate::ir::{Op, Storage, Value, Variable};
use crate::lint::wording::Remedy;
use crate::source::Stage;

pub fn check(context: &Context) -> Vec<Lint> {
    let (shader, analyses) = (context.shader, context.analyses);
    if shader.entry.stage != Stage::Vertex {
        return Vec::new();
    }
    let is_wide_use = |value: &Value| match shader[*value].op {
        _ if analyses.graph.branches_on(*value) > 0 => true,
        Op::Store(address) => {
            let output = &shader[address.variable];
            output.storage != Storage::Output || output.builtin.is_some() || !output.ty.is_half()
        }
        Op::Load(_) => shader[*value].is_indexed(),
        op => !op.is_arithmetic() && op != Op::Param,
    };
    let wide = slices::backward(shader, analyses, shader.code.iter().map(|(value, _)| value).filter(is_wide_use));
    let fits = |load: &Value| {
        let size = analyses.range(*load).magnitude();
        let may_overflow = size.is_finite() && size > HALF_MAX;
        !wide[*load] && !analyses.feeds(*load).intersects(Feeds::SENSITIVE | Feeds::DISTANCE) && !may_overflow
    };
    let report = |(attribute, loads): (&Variable, Vec<Value>)| {
        let message = format!("`{}` is a 32-bit attribute that only feeds 16-bit outputs", attribute.name);
        let declare = context.dialect().help(Remedy::DeclareNarrow, "it").unwrap_or_default();
        Lint::at_declaration(attribute, message)
            .help(format!("{declare}, and store it in a 16-bit or 8-bit vertex format"))
            .change(move |shader| relax(shader, &loads, true))
    };
    let mut attributes = inputs(context);
    attributes
        .retain(|(it, loads)| it.ty.is_full_float() && !names::suggests_full_precision(it) && loads.iter().all(fits));
    attributes.retain(|(attribute, loads)| context.emulator_allows(&[attribute], loads));
    attributes.into_iter().map(report).collect()
}
