#version 300 es
precision mediump float;

uniform sampler2D u_image;
uniform float u_limit;
in vec2 v_corner; // shadelint: range(-1, 1)
out vec4 o_color;

void main() {
    float rest = 1.0 - dot(v_corner, v_corner);
    o_color = vec4(rest > 0.0 ? sqrt(rest) : 0.0, pow(abs(rest), 3.0), smoothstep(-0.5, 0.5, -rest), 1.0);
    if (v_corner.x > u_limit) {
        o_color += texture(u_image, vec2(log(v_corner.x)));
    }
    if (v_corner.y < 0.0) {
        discard;
    }
    o_color.a = sqrt(v_corner.y);
}
