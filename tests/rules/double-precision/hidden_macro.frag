#version 450

layout(location = 0) in vec4 v_a;
layout(location = 0) out vec4 o_color;
#define REAL double

void main() {
    REAL square = REAL(v_a.x) * REAL(v_a.y); //~ double-precision
    o_color = vec4(square + square);
}
