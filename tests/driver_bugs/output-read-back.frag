#version 100
precision mediump float;
uniform vec4 u_tint;
varying float v_fade;
void main() {
#ifndef AVOIDED
    gl_FragColor = u_tint;
    gl_FragColor.a *= v_fade;
#else
    gl_FragColor = vec4(u_tint.rgb, u_tint.a * v_fade);
#endif
}
