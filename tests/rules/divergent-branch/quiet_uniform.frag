#version 300 es
precision highp float;

in vec3 v_color;
uniform float u_side;
out vec3 o_color;

void main() {
    if (u_side < 0.5) {
        o_color = pow(v_color, vec3(2.2));
    } else {
        o_color = sin(v_color * 9.0) * cos(v_color * 4.0);
    }
}
