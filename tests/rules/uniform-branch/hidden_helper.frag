#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
uniform int u_mode;

bool encodes() {
    return u_mode == 2;
}

void main() {
    o_color = v_a;
    if (encodes()) { //~ uniform-branch
        o_color = pow(v_a, vec4(0.45));
    }
}
