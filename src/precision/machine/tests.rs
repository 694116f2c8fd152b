//! The machine against the interpreter, which runs one thread and shares none of its control flow or memory.

use rustc_hash::FxHashMap;

use super::lanes::{self, Lanes, Mask};
use crate::analysis::pairs::Pairing;
use crate::ir::interpret::{self, World};
use crate::ir::{Address, Op, Type, Value};
use crate::options::Options;
use crate::precision::Original;
use crate::precision::sampling::{Batch, Seed};
use crate::precision::subject::Subject;
use crate::precision::widths::Widths;
use crate::project::{Configuration, Project};

/// Gives one lane the inputs that the machine read, in their order.
struct Replay<'a> {
    subject: &'a Subject,
    widths: &'a Widths,
    reads: &'a FxHashMap<Value, Vec<(Mask, Lanes)>>,
    lane: usize,
    counts: FxHashMap<Value, usize>,
}

impl World for Replay<'_> {
    fn input(&mut self, _: Value, _: Address) -> u64 {
        0
    }

    fn texel(&mut self, _: Value, _: f64) -> u64 {
        0
    }

    fn computed_as(&self, value: Value, ty: Type) -> Type {
        match ty.is_float() {
            true if self.widths.is_half(value) => Type::F16,
            true => Type::F32,
            false => ty,
        }
    }

    fn result(&mut self, value: Value, bits: u64) -> u64 {
        let count = self.counts.entry(value).or_default();
        let mut own = self.reads.get(&value).into_iter().flatten().filter(|(active, _)| active >> self.lane & 1 != 0);
        let read = own.nth(*count).map(|(_, lanes)| lanes::widen(self.subject.shader[value].ty, lanes[self.lane]).0);
        *count += 1;
        read.unwrap_or(bits)
    }
}

const SHADER: &str = "#version 300 es
    precision PRECISION float;
    in vec4 v_a; uniform sampler2D image; out vec4 colour;
    void main() {
        vec4 sum = texture(image, v_a.xy);
        float kept[4] = float[4](0.1, 0.2, 0.3, 0.4);
        for (int i = 0; i < 2 + int(fract(v_a.z) * 5.0); i++) {
            if (fract(sum.x * 3.0) < 0.3) continue;
            kept[(i + int(fract(v_a.w) * 4.0)) & 3] += sum.y * 0.37;
            sum = fract(sum.yzwx * 1.7 + kept[i & 3]);
            if (sum.z > 0.9) break;
        }
        if (fract(v_a.x * 7.0) < 0.2) discard;
        colour = sum.w > 0.5 ? sum * kept[1] : min(sum, kept[2]);
    }";

#[test]
fn every_lane_ends_as_one_thread_of_the_interpreter_does() {
    for precision in ["highp", "mediump"] {
        let (path, text) = ("lanes.frag".as_ref(), SHADER.replace("PRECISION", precision));
        let project = Project::new(Options::default(), Configuration::None).with_file(path, text.as_bytes());
        let pairing = Pairing::new(project.open(&project.target(path).unwrap()).unwrap().remove(0));
        let subject = Subject::new(Original { pairing: &pairing, analyses: &pairing.analyses() });
        // The interpreter keeps denormals.
        let seeds: Vec<Seed> = (0..).map(Seed).filter(|seed| !seed.flushes_denormals()).take(lanes::LANES).collect();
        let mut reads = FxHashMap::<Value, Vec<_>>::default();
        let all = subject.run(&Batch::new(&seeds, false), &subject.written, &mut |step| {
            let is_input = subject.inputs.of(step.value).is_some();
            if is_input && matches!(subject.shader[step.value].op, Op::Load(_) | Op::Extract(_)) {
                reads.entry(step.value).or_default().push((step.active, *step.lanes(step.value)));
            }
        });
        assert!(all.discarded != 0 && all.discarded != Mask::MAX);
        for lane in 0..lanes::LANES {
            let counts = FxHashMap::default();
            let mut world = Replay { subject: &subject, widths: &subject.written, reads: &reads, lane, counts };
            let one = interpret::run(&subject.shader, &mut world, 100_000).unwrap();
            assert_eq!(one.discarded, all.discarded >> lane & 1 != 0, "{precision}, lane {lane}");
            assert_eq!(one.written.len(), if one.discarded { 0 } else { 4 });
            for (output, cell) in all.outputs.iter().filter(|_| !one.discarded) {
                let expected = one.written[&(output.name.clone(), output.offset)];
                let found = lanes::number(cell.ty, cell.lanes[lane]);
                assert!(
                    found == expected || (found.is_nan() && expected.is_nan()),
                    "{precision}, lane {lane}: {found}, {expected}"
                );
            }
        }
    }
}
