#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
uniform float u_angle;

vec2 turn(vec2 point, float angle) {
    return point * cos(angle) + vec2(-point.y, point.x) * sin(angle); //~ uniform-subexpression
}

void main() {
    o_color = vec4(turn(v_a.xy, u_angle), turn(v_b.xy, u_angle));
}
