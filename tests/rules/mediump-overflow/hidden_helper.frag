#version 300 es
precision mediump float;

in highp vec3 v_gap; // shadelint: range(-400, 400)
out vec4 o_color;

vec3 direction(vec3 gap) {
    return normalize(gap); //~ mediump-overflow
}

void main() {
    o_color = vec4(direction(v_gap), 1.0);
}
