#version 100
#extension GL_EXT_shader_framebuffer_fetch : require
precision highp float;

void main() {
    float code = gl_LastFragData[0].r * 4096.0 * 256.0; //~ mediump-overflow
    gl_FragColor = vec4(code / 1048576.0);
}
