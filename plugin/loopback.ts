/** The preview and the editor listen only here, so that no other machine can reach them. */
export const LOOPBACK = "127.0.0.1";
