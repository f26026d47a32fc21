import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Cluster, PREREQUISITES } from '../../bench/system/rig/cluster.js';
import { describeWith } from '../support/outside-servers.js';
import { eventually, temporaryFolder } from '../support/processes.js';
import { placed, TestPlant } from '../support/test-plant.js';
import { lastOn, produce, readiness, startCluster } from './support.js';

const PASSWORD = 'a-password-of-the-tests';

describeWith({ ...PREREQUISITES, kcat: 'kcat', openssl: 'OpenSSL' })(
  'a broker that wants TLS and SASL',
  () => {
    const folder = temporaryFolder();
    const [cert, key, both] = ['cert.pem', 'key.pem', 'both.pem'].map((name) => join(folder, name));
    let cluster: Cluster;

    const secured = (more: Record<string, string>) => ({
      KAFKA_BROKERS: cluster.outsideBroker,
      KAFKA_TLS_CA_FILE: cert,
      KAFKA_TLS_CERT_FILE: cert,
      KAFKA_TLS_KEY_FILE: key,
      KAFKA_SASL_MECHANISM: 'SCRAM-SHA-512',
      KAFKA_SASL_USERNAME: 'pbc',
      KAFKA_SASL_PASSWORD: PASSWORD,
      ...more,
    });

    beforeAll(async () => {
      const subject = ['-subj', '/CN=broker', '-addext', 'subjectAltName=IP:127.0.0.1'];
      const request = [
        'req',
        '-x509',
        '-newkey',
        'rsa:2048',
        '-nodes',
        '-keyout',
        key,
        '-out',
        cert,
        ...subject,
      ];
      execFileSync('openssl', request, { stdio: 'ignore' });
      writeFileSync(both, Buffer.concat([readFileSync(key), readFileSync(cert)]));
      const modules = 'org.apache.kafka.common.security';
      cluster = await startCluster({
        formatArguments: ['--add-scram', `SCRAM-SHA-512=[name=pbc,password=${PASSWORD}]`],
        broker: (properties) => ({
          ...properties,
          'listener.security.protocol.map': 'INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT,OUTSIDE:SASL_SSL',
          'ssl.keystore.type': 'PEM',
          'ssl.keystore.location': both,
          'ssl.truststore.type': 'PEM',
          'ssl.truststore.location': cert,
          'listener.name.outside.ssl.client.auth': 'required',
          'sasl.enabled.mechanisms': 'PLAIN,SCRAM-SHA-512',
          'listener.name.outside.plain.sasl.jaas.config': `${modules}.plain.PlainLoginModule required user_pbc="${PASSWORD}";`,
          'listener.name.outside.scram-sha-512.sasl.jaas.config': `${modules}.scram.ScramLoginModule required;`,
        }),
      });
    });

    it('is read with SCRAM and written with PLAIN', async () => {
      const [gateway] = await Promise.all([
        cluster.add('gateway'),
        cluster.add('planner'),
        cluster.add('intake', secured({})),
        cluster.add('dispatch', secured({ KAFKA_SASL_MECHANISM: 'plain' })),
      ]);
      await cluster.ready();
      const plant = await TestPlant.create(gateway.url);
      await produce(cluster.broker, 'pbc.orders', [{ ...placed('A', 1, 2, { cut: 1 }), subject: plant.id }]);
      await eventually(() => plant.order('A'));
      await plant.roll();
      await eventually(async () =>
        expect((await lastOn(cluster.broker, 'pbc.releases', `${plant.id}/cut`))?.value.normal).toMatchObject(
          [{ order: 'A' }],
        ),
      );
    });

    it.each([
      ['a wrong password', { KAFKA_SASL_PASSWORD: 'a-wrong-password' }, /authentication failed/i],
      ['a certificate that it does not trust', { KAFKA_TLS_CA_FILE: '' }, /self.signed certificate/],
    ])('leaves intake unready after %s, with the cause in its log', async (_, change, cause) => {
      const intake = await cluster.add('intake', secured(change));
      await eventually(() => expect(intake.output).toMatch(cause));
      expect(await readiness(intake.url)).toEqual({ status: 503, failing: ['Kafka consumer'] });
      expect(intake.output).not.toMatch(/a-(wrong-)?password/);
      expect(await intake.stop('SIGTERM')).toBe(0);
    });
  },
);
