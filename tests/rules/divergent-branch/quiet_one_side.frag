#version 300 es
precision highp float;

in vec3 v_color;
in float v_side;
out vec3 o_color;

void main() {
    o_color = v_color;
    if (v_side < 0.5) {
        o_color = pow(v_color, vec3(2.2));
    }
}
