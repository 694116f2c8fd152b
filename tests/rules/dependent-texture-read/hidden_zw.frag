precision mediump float;

uniform sampler2D u_image;

varying vec4 v_uvs;

vec4 second(vec2 uv) {
    return texture2D(u_image, uv); //~ dependent-texture-read
}

void main() {
    gl_FragColor = texture2D(u_image, v_uvs.xy) * second(v_uvs.zw);
}

//@ gpu PowerVR-SGX543
