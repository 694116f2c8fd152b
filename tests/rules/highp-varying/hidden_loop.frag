#version 300 es
precision mediump float;

uniform vec4 u_lights[4];
in highp vec4 v_tint; //~ highp-varying
out vec4 o_color;

void main() {
    o_color = vec4(0.0);
    for (int i = 0; i < 4; ++i) {
        o_color += v_tint * u_lights[i];
    }
}
