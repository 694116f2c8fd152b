#version 300 es
#ifdef VERTEX
in vec4 a_position;
out vec2 v_uv;
void main() {
    gl_Position = a_position;
    v_uv = a_position.xy;
}
#endif

#ifdef FRAGMENT
precision highp float;
uniform highp sampler2D u_image;
in vec2 v_uv;
out vec4 o_color;
void main() { //~ register-pressure
    vec4 taps[24], brightest = vec4(0.0);
    for (int i = 0; i < 24; ++i) {
        taps[i] = texture(u_image, v_uv + float(i) / 512.0);
        brightest = max(brightest, taps[i]);
    }
    o_color = vec4(0.0);
    for (int i = 0; i < 24; ++i) {
        o_color += step(0.5 * brightest, taps[i]) / 24.0;
    }
}
#endif
