#version 300 es
precision highp float;

uniform highp sampler2D u_image;
in vec2 v_uv;
out vec4 o_color;

void main() {
    vec4 mean = vec4(0.0);
    vec4 squares = vec4(0.0);
    for (int i = 0; i < 24; ++i) {
        vec4 tap = texture(u_image, v_uv + float(i) / 512.0);
        mean += tap / 24.0;
        squares += tap * tap / 24.0;
    }
    o_color = squares - mean * mean;
}
