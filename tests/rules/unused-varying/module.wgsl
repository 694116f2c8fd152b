struct Surface {
    @builtin(position) clip: vec4f,
    @location(0) tint: vec4f,
    @location(1) fog: f32,
    @location(2) height: f32, //~ unused-varying
}

@vertex
fn vs_main(@location(0) position: vec4f) -> Surface {
    return Surface(position, abs(position), position.z, position.y);
}

@fragment
fn fs_plain(surface: Surface) -> @location(0) vec4f {
    return surface.tint;
}

@fragment
fn fs_fog(surface: Surface) -> @location(0) vec4f {
    return vec4f(surface.fog);
}
