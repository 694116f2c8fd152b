#version 450

layout(location = 0) in vec4 v_a;
layout(location = 0) out vec4 o_color;
const double THIRD = 1.0lf / 3.0lf;

void main() {
    o_color = v_a * float(THIRD);
}
