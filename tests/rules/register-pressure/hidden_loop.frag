#version 300 es
precision highp float;

uniform highp sampler2D u_image;
in vec2 v_uv;
out vec4 o_color;

void main() { //~ register-pressure
    vec4 taps[24];
    vec4 mean = vec4(0.0);
    for (int i = 0; i < 24; ++i) {
        taps[i] = texture(u_image, v_uv + float(i) / 512.0);
        mean += taps[i] / 24.0;
    }
    o_color = vec4(0.0);
    for (int i = 0; i < 24; ++i) {
        o_color += (taps[i] - mean) * (taps[i] - mean) / 24.0;
    }
}
