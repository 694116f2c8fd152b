#version 300 es
precision highp float;

in vec3 v_color;
in float v_side;
out vec3 o_color;

vec3 shade(vec3 color) {
    if (v_side < 0.5) { //~ divergent-branch
        return pow(color, vec3(2.2));
    }
    return sin(color * 9.0) * cos(color * 4.0);
}

void main() {
    o_color = shade(v_color);
}
