#version 450

layout(location = 0) in Surface { vec2 uv; vec3 tint; } fs_in;
layout(location = 2) in mat2 spin;
layout(location = 0) out vec4 o_color;

void main() {
    o_color = vec4(fs_in.tint, (spin * fs_in.uv).x);
}
