#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
uniform sampler2D u_image;

void main() {
    o_color = vec4(atan(v_a.z));
    for (int i = 0; i < 16; ++i) {
        o_color.x += textureLod(u_image, v_a.xy, float(i)).x;
    }
}
