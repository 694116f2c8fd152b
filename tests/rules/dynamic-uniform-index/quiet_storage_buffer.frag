#version 450

layout(binding = 0) readonly buffer Teams { vec4 palette[]; };
layout(location = 0) flat in int v_index;
layout(location = 0) out vec4 o_color;

void main() {
    o_color = palette[v_index];
}
