#version 310 es
precision mediump float;

uniform mediump sampler2DMS u_scene;
uniform int u_samples;

out vec4 o_color;

vec4 quarter(int index) {
    return 0.25 * texelFetch(u_scene, ivec2(gl_FragCoord.xy), index); //~ manual-resolve
}

void main() {
    o_color = quarter(0) + quarter(1) + quarter(2) + quarter(3);
}
