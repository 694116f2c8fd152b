#version 300 es
precision highp float;

in vec3 v_color;
in float v_side;
out vec3 o_color;

vec3 choose(vec3 a, vec3 b, bool second) {
    return mix(a, b, float(second)); //~ expensive-select
}

void main() {
    vec3 curved = pow(v_color, vec3(2.2));
    vec3 banded = sin(v_color * 9.0) * cos(v_color * 4.0);
    o_color = choose(curved, banded, v_side > 0.5);
}
