#version 300 es
precision highp float;

in vec3 v_cell;
out vec4 o_color;

void main() {
    vec3 mixed = fract(v_cell * 0.3719) * 91.7 + v_cell.yzx;
    o_color = vec4(fract(sin(dot(mixed, mixed.zxy)) * 9173.31));
}
