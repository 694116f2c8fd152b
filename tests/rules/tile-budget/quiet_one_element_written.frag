precision mediump float;

varying vec4 v_color;

void main() {
    gl_FragData[0] = v_color;
}

//@ gpu Mali-G71
