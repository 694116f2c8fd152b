//! What the cache keeps of a report, which is all of it.

use super::*;
use crate::source::edit::{Patch, Replacement, Safety};
use crate::support::stored::stored;

stored! {
    struct FileReport {
        path, status, reason, unread, inferred, remarks, findings, hints, hidden_notes, accepted, costs, sources,
    }
    struct SourceRead { path, text }
    struct Finding {
        rule, level, message, path, line, column, end_line, end_column, subject, help, notes, gpus, variants, savings,
        remedy_group, binds_all_includers, is_repeat, fix, related, excerpt,
    }
    struct Saving { gpu, unit, cycles, bound_cycles, bound_before, validated }
    struct Related { message, path, bytes }
    struct Remark { message, path, line, is_skip }
    struct Patch { safety, replacements }
    struct Replacement { bytes, text }
    struct Cost {
        shader, entry, stage, gpu, variant, configuration, validated, partial, total, shortest, longest, bound, budget,
        devices, fingerprint, work_registers, uniform_registers, occupancy_percent, instructions, fp16_percent, spills,
        properties, unmodelled, missing_features, unrated_units, attribute_stream, loops, lines, functions,
    }
    struct Cycles { arithmetic, fma, cvt, sfu, load_store, varying, texture }
    struct LoopCost { path, line, function, iterations, per_iteration }
    struct LineCost { path, line, text, cycles }
    struct FunctionCost { name, cycles }
    struct Properties {
        has_uniform_computation, has_side_effects, modifies_coverage, uses_late_zs_test, uses_late_zs_update,
        reads_color_buffer, has_slow_ray_traversal,
    }
    struct Unmodelled { instruction, count }
    struct DeviceTime { device, workload, milliseconds, frame_percent, longest_milliseconds }
}

stored! {
    enum Status { Analyzed, Skipped, Failed }
    enum Level { Error, Warning, Note }
    enum Safety { Safe, Unsafe }
    enum Variant { Main, Position, Varying }
    enum Unit { Arithmetic, Fma, Cvt, Sfu, LoadStore, Varying, Texture }
    enum Workload { FullScreen, MillionVertices, MillionThreads }
}
