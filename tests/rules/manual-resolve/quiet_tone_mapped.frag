#version 310 es
precision mediump float;

uniform mediump sampler2DMS u_scene;
uniform int u_samples;

out vec4 o_color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    o_color = vec4(0.0);
    for (int i = 0; i < 4; ++i) {
        vec4 color = texelFetch(u_scene, pixel, i);
        o_color += 0.25 * color / (1.0 + color);
    }
}
