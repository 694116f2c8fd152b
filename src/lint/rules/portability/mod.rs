mod driver_bug;
mod es_compatibility;
mod platform;
mod platform_convention;
mod resource_limit;
mod stereo_support;

use super::*;

// Each rule asks `platform` for whom a finding holds, since with no GPU selected that is every vendor.
rules! {
    "portability":
    es_compatibility: "es-compatibility", Warning, any_gpu, needs_source;
    resource_limit: "resource-limit", Warning, any_gpu;
    driver_bug: "driver-bug", Warning, any_gpu;
    stereo_support: "stereo-support", Warning, any_gpu, needs_source;
    platform_convention: "platform-convention", Warning, any_gpu, needs_source;
}
