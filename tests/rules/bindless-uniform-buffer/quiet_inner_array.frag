#version 450

layout(location = 0) in vec4 v_a;
layout(location = 0) out vec4 o_color;
layout(binding = 0) uniform Materials { vec4 tints[8]; };

void main() {
    o_color = tints[int(v_a.x)];
}
