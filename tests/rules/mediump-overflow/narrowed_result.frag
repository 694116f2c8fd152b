#version 300 es
precision mediump float;

in highp vec3 v_gap; // shadelint: range(-500, 500)
out vec4 o_color;

void main() {
    float square = dot(v_gap, v_gap); //~ mediump-overflow
    o_color = vec4(square / (square + 900.0));
}
