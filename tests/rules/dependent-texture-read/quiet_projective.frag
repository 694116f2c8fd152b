precision mediump float;

uniform sampler2D u_image;

varying vec4 v_place;

void main() {
    gl_FragColor = texture2DProj(u_image, v_place);
}

//@ gpu PowerVR-SGX543
