#version 450

layout(location = 0) in vec4 v_a;
layout(location = 0) out vec4 o_color;
layout(binding = 0) readonly buffer Grade { vec4 gain; vec4 lift; };

void main() {
    o_color = v_a * gain + lift;
}
//@ gpu Mali-G78
