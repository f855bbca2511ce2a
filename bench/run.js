import './peers.js';
import './scaling.js';
