#version 300 es
precision highp float;

in vec4 v_a;
in vec4 v_b;
out vec4 o_color;
uniform vec2 u_size;
uniform sampler2D u_image;

void main() {
    vec2 texel = 1.0 / u_size;
    o_color = vec4(0.0);
    for (int i = 0; i < 16; ++i) {
        o_color += texture(u_image, v_a.xy + texel * float(i));
    }
}
