#version 310 es
precision mediump float;

uniform mediump sampler2DMS u_scene;
uniform int u_samples;

out vec4 o_color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    o_color = texelFetch(u_scene, pixel, 0) + texelFetch(u_scene, pixel + 1, 0);
}
